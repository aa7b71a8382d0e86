import { type DestinationStream, type Logger, pino } from 'pino';

export type { Logger };

/** Errors carry request bodies, SQL values and headers in their other fields, so only these are kept. */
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

/** For commands whose standard output is their result. */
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
