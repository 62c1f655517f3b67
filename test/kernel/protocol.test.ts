import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/needs.js';
import { jupyterWith } from '../support/notebooks.js';

describe('the kernel, as jupyter_client hears it', () => {
  let heard;
  const shown = (name) => heard[name].reply.traceback.join('\n');
  beforeAll(async () => {
    const { python, env } = await jupyterWith();
    const script = join(import.meta.dirname, 'protocol.py');
    heard = JSON.parse(execFileSync(python, [script], { env, cwd: ROOT, encoding: 'utf8' }));
  });

  it('answers what JupyterLab asks at the start', () => {
    expect(heard).toMatchObject({
      info: { status: 'ok', language_info: { name: 'typescript', version: '5.0.4' } },
      comms: 'comm_info_reply',
      history: 'history_reply',
    });
  });

  it('sends a failure as one error message, with no stack of ours', () => {
    for (const name of ['ours', 'own', 'absent', 'unimported', 'mistyped'])
      expect(heard[name], name).toMatchObject({ types: ['execute_input', 'error'], reply: { status: 'error' } });
    expect(shown('ours')).toMatch(/^UsageError: "soon" is not a GPS time.*$/);
    expect(shown('own')).toMatch(/^TypeError: Cannot read .*\n {2}in inner\n {2}in outer$/);
  });

  it('says where it looked for a file', () => expect(shown('absent')).toContain(ROOT));

  it('names the parameter, or the import, that a type error comes from', () => {
    expect(shown('mistyped')).toMatch(/^The parameter cutoffDeg is text.*\nLine 1: /);
    expect(shown('unimported')).toContain("import { plot } from 'ionobook/figures';");
  });

  it('drops the cells after a failure, unless told to go on', () => {
    expect([heard.stopping, heard['going on']]).toEqual([
      ['error', 'aborted'],
      ['error', 'ok'],
    ]);
  });

  it('neither shows nor counts a silent cell', () => {
    const counts = heard.counted.map(({ reply }) => reply.execution_count);
    expect(counts.map((count) => count - counts[0])).toEqual([0, 0, 0, 1]);
    expect(heard.counted.map(({ types }) => types.length)).toEqual([2, 0, 2, 2]);
  });

  it('counts the cursor in characters', () => {
    expect(heard.completed).toMatchObject({ cursor_start: 7, cursor_end: 16 });
    expect(heard.completed.matches).toContain('computeRotec');
  });

  it('gives help inside a call', () => {
    expect(heard.help).toEqual(Array(3).fill(expect.stringMatching(/computeRotec\(observations: Observations/)));
  });

  it.each(['prints', 'is silent', 'follows an await', 'awaits', 'awaits what is ready', 'is ours', 'gets a signal'])(
    'stops a loop that %s, and keeps its names',
    (name) => {
      const { reply, answer, text, after } = heard.loops[name];
      expect(reply.traceback).toEqual([expect.stringMatching(/^Interrupted: /)]);
      expect([answer, after]).toEqual([name === 'gets a signal' ? null : 'interrupt_reply', 'still here\n']);
      expect(text).toBeLessThan(201_000);
    },
  );

  it('ends in good order', () => expect(heard.status).toBe(0));

  it('takes no harm from an interrupt between cells', () => {
    expect(heard.idle).toEqual(['interrupt_reply', 'still here\n']);
  });
});
