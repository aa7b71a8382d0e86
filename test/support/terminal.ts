import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { expect, onTestFinished } from 'vitest';
import { COMMAND, eventually } from './cli.js';

export const KEY = { enter: '\r', down: '\x1b[B', erase: '\x7f', ctrlC: '\x03', ctrlD: '\x04' };

/** Runs subsdesk in a pseudo-terminal, and reads it through a terminal emulator as a person would see it. */
export function inTerminal(args, env, cwd) {
  const size = { cols: 80, rows: 24 };
  const screen = new xterm.Terminal({ ...size, scrollback: 1000, allowProposedApi: true });
  const child = spawn(process.execPath, [...COMMAND, ...args], {
    ...size,
    name: 'xterm-256color',
    cwd,
    env,
  });
  const exit = new Promise((done) => child.onExit(({ exitCode }) => screen.write('', () => done(exitCode))));
  onTestFinished(() => {
    child.kill('SIGKILL');
    return exit;
  });
  let answered = -1;

  const terminal = {
    exit,
    answers: 0,
    /** Every byte that was ever printed, overwritten or not. */
    printed: '',
    press: (keys) => child.write(keys),

    get text() {
      const { active } = screen.buffer;
      const lines = Array.from({ length: active.length }, (_, row) => active.getLine(row));
      return lines
        .map((line, row) => `${line.isWrapped ? '' : '\n'}${line.translateToString(!lines[row + 1]?.isWrapped)}`)
        .join('');
    },

    /** Waits until this question is open: newly asked, or repeated with a validation error. */
    asks: (question) =>
      eventually(() => {
        const open = /\n[◆▲] {2}[^◆▲◇■]*\n└[^◆▲◇■]*$/.exec(terminal.text);
        expect(open?.[0] ?? `no question in:${terminal.text}`).toMatch(question);
        expect(open[0].startsWith('\n▲') || open.index > answered, terminal.text).toBe(true);
        return open.index;
      }),

    async answer(question, keys = '') {
      answered = await terminal.asks(question);
      terminal.answers++;
      child.write(keys + KEY.enter);
    },
  };
  child.onData((data) => {
    terminal.printed += data;
    screen.write(data);
  });
  return terminal;
}
