export interface Finding {
  level: 'ok' | 'warn' | 'fail';
  /** The finding's message. It is printed by `--report`, so it must hold no key, id, name or customer data. */
  text: string;
  /** Details that `--report` leaves out: names, ids and error messages from other systems. */
  particulars?: string;
  /** A fuller version of `text` with values that `--report` must not print. It replaces `text` in all other output. */
  inFull?: string;
  fix?: string;
  /** An example line for `.env`, if the fix is to change a setting. */
  example?: string;
  /** True if the setting's value is at fault, so that retrying will not help. */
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
