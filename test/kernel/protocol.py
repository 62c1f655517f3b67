"""Talks to one kernel as a front end would, and prints what it heard as JSON."""
import json, os, signal, time
from jupyter_client.manager import start_new_kernel

manager, client = start_new_kernel(kernel_name="ionobook")
ask = lambda request, *args, **options: request(*args, reply=True, timeout=90, **options)


def published(request):
    """What goes out about a request, until the kernel is idle again."""
    while True:
        message = client.get_iopub_msg(timeout=90)
        if message["parent_header"].get("msg_id") != request:
            continue
        if message["content"].get("execution_state") == "idle":
            return
        if message["msg_type"] != "status":
            yield {"type": message["msg_type"], **message["content"]}


def outcome(request, messages=None):
    messages = list(messages or published(request))
    text = "".join(one.get("text", "") for one in messages)
    return {"reply": client.get_shell_msg(timeout=90)["content"], "types": [one["type"] for one in messages], "text": text}


run = lambda code, **options: outcome(client.execute(code, **options))


def by_message():
    client.control_channel.send(client.session.msg("interrupt_request", {}))
    return client.control_channel.get_msg(timeout=90)["msg_type"]


def interrupted(code, interrupt=by_message):
    """The cell must print or show something once it is under way."""
    request = client.execute(code)
    messages = published(request)
    next(one for one in messages if one["type"] in ("stream", "update_display_data"))
    time.sleep(0.3)
    answer = interrupt()
    heard = outcome(request, messages)
    return {**heard, "answer": answer, "text": len(heard["text"]), "after": run("console.log(kept)")["text"]}


def after_failure(**options):
    requests = [client.execute("throw new Error('first')", **options), client.execute("console.log('second')")]
    return [outcome(request)["reply"]["status"] for request in requests]


help_at = lambda code, at=None: ask(client.inspect, code, at)["content"].get("data", {}).get("text/plain")
heard = {"info": ask(client.kernel_info)["content"], "comms": ask(client.comm_info)["msg_type"]}
heard["history"] = ask(client.history)["msg_type"]
run("import { computeRotec, parseGpsTime, readObservations } from 'ionobook'; const kept = 'still here';")
heard["ours"] = run("parseGpsTime('soon')")
heard["own"] = run("function outer() { inner(); }\nfunction inner() { (undefined as any).x; }\nouter()")
heard["absent"] = run("readObservations('nowhere.03o')")
heard["unimported"] = run("plot([1], [2])")
run("const parameters = { satellite: 'G07', cutoffDeg: '30', shellHeightKm: 400 };")
run("const { cutoffDeg } = parameters; const day: any = {};")
heard["mistyped"] = run("computeRotec(day.observations, day.orbits, { cutoffDeg })")
heard["stopping"], heard["going on"] = after_failure(), after_failure(stop_on_error=False)
heard["counted"] = [run("console.log(1)", **options) for options in ({}, {"silent": True}, {"store_history": False}, {})]
heard["completed"] = ask(client.complete, "'🛰🛰🛰'; computeRo + 1", 16)["content"]
heard["help"] = [help_at("computeRotec("), help_at("computeRotec(day, )", 18), help_at("'🛰🛰🛰🛰🛰🛰'; computeRotec", 11)]
heard["loops"] = {
    "prints": interrupted("for (let i = 0; ; i++) console.log(i);"),
    "is silent": interrupted("console.log('go'); while (true) {}"),
    "follows an await": interrupted("await new Promise((go) => setTimeout(go, 10)); for (;;) console.log('on');"),
    "awaits": interrupted("for (;;) { console.log('on'); await new Promise((go) => setTimeout(go, 5)); }"),
    "awaits what is ready": interrupted("for (;;) { console.log('on'); await 0; }"),
    "is ours": interrupted(
        "import { mapWithProgress } from 'ionobook/notebook'; await mapWithProgress('Slow', Array(1e4).fill(0), () => { for (const t = Date.now(); Date.now() < t + 50; ); })"
    ),
    "gets a signal": interrupted("for (;;) console.log('on');", lambda: os.kill(manager.provisioner.pid, signal.SIGINT)),
}
heard["idle"] = [by_message(), run("console.log(kept)")["text"]]
process = manager.provisioner.process
manager.shutdown_kernel()
heard["status"] = process.returncode
print(json.dumps(heard))
