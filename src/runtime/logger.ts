import { type DestinationStream, type Logger, pino } from 'pino';

export type { Logger };

/**
 * Keeps only an error's type, message and top stack frames. Other fields can hold request bodies, SQL values and
 * headers.
 */
const briefError = (error: unknown) =>
  error instanceof Error
    ? {
        type: error.name,
        message: error.message,
        at: error.stack
          ?.split('\n')
          .filter((line) => /^\s+at /.test(line))
          .slice(0, 4),
      }
    : { message: String(error) };

/** A logger that prints nothing, for commands that write their result to standard output. */
export const silentLogger = () => createLogger('silent');

export function createLogger(level: string, secrets: string[] = [], destination?: DestinationStream): Logger {
  const hidden = secrets.filter((secret) => secret.length >= 8);
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: briefError },
      hooks: { streamWrite: (line) => hidden.reduce((text, secret) => text.replaceAll(secret, '[secret]'), line) },
    },
    destination,
  );
}
