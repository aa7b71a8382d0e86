export interface Finding {
  level: 'ok' | 'warn' | 'fail';
  /** Holds no key, id, name or customer data: it goes into `--report`. */
  text: string;
  /** Names, ids and others' error messages, which `--report` leaves out. */
  particulars?: string;
  /** `text` with a value left in that `--report` must not repeat. */
  inFull?: string;
  fix?: string;
  /** A line for `.env`, where the fix is a setting. */
  example?: string;
  /** The setting itself is at fault, so trying again will not help. */
  wrongValue?: boolean;
}

export const ok = (text: string, particulars?: string): Finding => ({ level: 'ok', text, particulars });

const problem =
  (kind: Pick<Finding, 'level' | 'wrongValue'>) =>
  (text: string, fix: string, particulars?: string): Finding => ({ ...kind, text, fix, particulars });

export const warn = problem({ level: 'warn' });
export const fail = problem({ level: 'fail' });
export const wrongValue = problem({ level: 'fail', wrongValue: true });

export const isFailure = ({ level }: Finding) => level === 'fail';

export const sentenceOf = ({ text, particulars, inFull = text }: Finding) =>
  particulars ? `${inFull}: ${particulars}` : inFull;
