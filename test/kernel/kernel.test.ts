import { execFileSync } from 'node:child_process';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/needs.js';
import { figuresOf, jupyterWith, runCells, textOf } from '../support/notebooks.js';

describe('the kernel', () => {
  const CELLS = {
    imports: `import { DataFrame } from 'ionobook/danfo'; import { progressBar } from 'ionobook/notebook'; const record = { a: 1 }, b = 2;`,
    flood: 'for (let i = 0; i < 3000; i++) console.log(i);',
    earlier: 'const { a: renamed } = record; console.log(JSON.stringify({ b, renamed }));',
    table: `new DataFrame([{ name: '<img src=x>', value: 0.123456 }, { name: 'b', value: NaN }])`,
    series: `new DataFrame({ value: Array.from({ length: 500 }, (_, i) => i) })['value']`,
    figure: '({ data: [{ y: Float64Array.of(1, NaN) }], layout: {} })',
    progress: `const bar = progressBar('<b>Work'); for (let i = 0; i <= 2000; i++) bar(i, 2000);`,
    plain: 'await Promise.resolve(6 * 7)',
  };
  let notebook;
  const cell = (name) => notebook.cells[Object.keys(CELLS).indexOf(name)];
  beforeAll(async () => {
    notebook = await runCells(...Object.values(CELLS));
  });

  it('loses no output', () => {
    expect(textOf(cell('flood')).trim().split('\n').map(Number)).toEqual([...Array(3000).keys()]);
  });

  it('finds the names of earlier cells in shorthand and in patterns', () => {
    expect(textOf(cell('earlier'))).toBe('{"b":2,"renamed":1}\n');
  });

  it('shows frames as tables of inert text', () => {
    expect(textOf(cell('table'), 'text/html')).toMatch(/<table>.*&lt;img src=x&gt;.*>0.1235<.*>–</);
    expect(textOf(cell('series'), 'text/html')).toMatch(/500 rows.*>9<.*>…<.*>490</);
  });

  it('shows figures, progress in one place, and plain values', () => {
    expect(figuresOf(cell('figure'))[0].data).toEqual([{ y: [1, null] }]);
    expect(cell('progress').outputs).toHaveLength(1);
    expect(textOf(cell('progress'), 'text/html')).toMatch(/width:100%.*&lt;b&gt;Work: 2000 of 2000/);
    expect(textOf(cell('plain'))).toContain('42');
  });

  it('numbers its cells', () => {
    expect(notebook.cells.map((one) => one.execution_count)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it('speaks the protocol, as jupyter_client hears it', async () => {
    const script = `
import json, time
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="ionobook")
ask = lambda request, *args: request(*args, reply=True, timeout=90)
heard = {"info": ask(client.kernel_info)["content"], "comms": ask(client.comm_info)["msg_type"]}
heard["history"] = ask(client.history)["msg_type"]
heard["failure"] = ask(client.execute, "import { parseGpsTime } from 'ionobook'; parseGpsTime('soon')")["content"]
time.sleep(0.5)
client.execute("import { mapWithProgress } from 'ionobook/notebook'; await mapWithProgress('Slow', Array(1e4).fill(0), () => { for (const t = Date.now(); Date.now() < t + 50; ); })")
while client.get_iopub_msg(timeout=90)["msg_type"] != "update_display_data": pass
manager.interrupt_kernel()
heard["interrupted"] = client.get_shell_msg(timeout=90)["content"]["evalue"]
time.sleep(0.5)
heard["after"] = ask(client.execute, "1")["content"]["status"]
manager.shutdown_kernel()
print(json.dumps(heard))`;
    const { python, env } = await jupyterWith();
    expect(JSON.parse(execFileSync(python, ['-c', script], { env, cwd: ROOT, encoding: 'utf8' }))).toMatchObject({
      info: { status: 'ok', language_info: { name: 'typescript', version: '5.0.4' } },
      comms: 'comm_info_reply',
      history: 'history_reply',
      // One line: a mistake of the user's has no stack trace.
      failure: { status: 'error', evalue: expect.stringMatching(/^UsageError: "soon" is not a GPS time.*\n$/) },
      interrupted: expect.stringContaining('Interrupted'),
      after: 'ok',
    });
  });
});

it.concurrent.each([
  ['throws', "throw new Error('boom')", /cell 2 .*boom/],
  [
    'has a type error',
    "import { thinShellMapping } from 'ionobook'; thinShellMapping('70', 400)",
    /cell 2 .*not assignable/,
  ],
  ['writes to standard error', "console.warn('careful')", /cell 2 .*careful/],
  ['leaves a rejection behind', "void Promise.reject(new Error('late'))", /cell 2 .*not awaited.*late/],
  ['ends the kernel', 'process.exit(3)', /could not be run to its end/],
])('a notebook fails if its last cell %s', async (_, source, cause) => {
  await expect(runCells('const fine = 1;', source)).rejects.toThrow(cause);
});
