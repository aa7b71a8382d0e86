const NAME = String.raw`([A-Za-z_][\w.-]*)`;
const COMMAND = String.raw`(?:[$>] |- (?=\w+=)|(?:export|set|setx|setenv|declare|typeset|readonly|env|-e|--env)(?: +-\w+| +/m)* +|Environment=)*`;

/** Each gives a name and a value: from sh, csh, fish, cmd, PowerShell, Docker, systemd, YAML or JSON. */
const FORMS = [
  new RegExp(String.raw`^${COMMAND}"${NAME}=(.*)" *\\?$`, 'i'),
  new RegExp(`^"${NAME}" *: *(.*?),?$`),
  new RegExp(String.raw`^(?:${COMMAND}|\$env:)${NAME}(?: *[=＝] *|: +)(.*?)(?: +\\|(?<=["']);)?$`, 'i'),
  new RegExp(`^${COMMAND}${NAME} +(.+)$`, 'i'),
];
const COMMENT = /^(?:#|\/\/|::|;|rem\b|$)/i;

/** Skipping one of these, or undoing it by accident, would move money that its author meant to hold back. */
export const SAFEGUARDS = ['DRY_RUN', 'SECOND_APPROVAL_ABOVE'];

export const letters = (text: string) =>
  text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^A-Z]/g, '');

/** An empty line for a safeguard does not undo an earlier one. */
export const counts = ({ name, plain }: Assignment) =>
  !SAFEGUARDS.includes(name) || !/^\w+=(?:#|""$|''$|$)/.test(plain);

/** However its words are joined. A short name such as PORT counts only as it is written. */
const settingIn = (text: string, settings: string[]) =>
  settings.find((name) =>
    name.includes('_') ? letters(text).includes(letters(name)) : new RegExp(String.raw`\b${name}\b`).test(text),
  );

/** What follows a value on its line, when that is another command or assignment. */
const afterValue = (value: string) =>
  /(?:;|&&|\s(?=\w+=)).*/.exec(value.replace(/^(["'`]).*?\1/, '').replace(/#.*/, ''))?.[0] ?? '';

/** Quotes a value whose `#` starts no comment: a channel's name, or an address with `#` in its password. */
function keepingHash(name: string, value: string): string {
  if (name === 'SLACK_CHANNEL_ID' && /^#\S/.test(value)) return `"${value}"`;
  return /_(?:URL|PROXY)$/.test(name) ? value.replace(/^\w+:\/\/\S*#\S*@\S*/, '"$&"') : value;
}

/** A setting as `NAME=value`, and the lines that it came from, counted from 0. */
export interface Assignment {
  name: string;
  plain: string;
  first: number;
  last: number;
}

/** Reads each line, whatever shell it was pasted from. One that names a setting and cannot be read is never skipped. */
export function readLines(text: string, settings: string[]) {
  const lines = text.split(/\r\n?|\n/);
  const assignments: Assignment[] = [];
  const unreadable: { name: string; index: number }[] = [];
  let leftEmpty: string | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.replace(/\s/g, ' ').trim() ?? '';
    const merelyExports = assignments.some(({ name }) => line.replace(/^export +/, 'export ') === `export ${name}`);
    if (COMMENT.test(line) || merelyExports) continue;
    const [, written = '', value = ''] =
      FORMS.map((form) => form.exec(line.replace(/^(export .*);$/, '$1'))).find(Boolean) ?? [];
    // Any other lower-case name may be another program's.
    const name = SAFEGUARDS.includes(written.toUpperCase()) ? written.toUpperCase() : written;
    const isAssignment = settings.includes(name) || /^(?:export +)?[\w.-]+ *=/.test(line);
    const skipped = isAssignment ? settingIn(afterValue(value), settings) : (settingIn(line, settings) ?? leftEmpty);
    if (skipped) unreadable.push({ name: skipped, index });
    // Its value may have been wrapped onto the next line.
    leftEmpty = settings.includes(name) && value === '' ? name : undefined;
    const end = closingLine(lines, index, value, settings);
    const plain = [`${name}=${keepingHash(name, value)}`, ...lines.slice(index + 1, end + 1)].join('\n');
    if (name) assignments.push({ name, plain, first: index, last: end });
    index = end;
  }
  return { assignments, unreadable };
}

/** Where a quoted value ends. A quote that was merely left open swallows no setting. */
function closingLine(lines: string[], index: number, value: string, settings: string[]): number {
  const [quote = ''] = /^["'`]/.exec(value) ?? [];
  if (!quote || value.includes(quote, 1)) return index;
  const end = lines.findIndex((line, at) => at > index && line.includes(quote));
  return end < 0 || lines.slice(index + 1, end + 1).some((line) => settingIn(line, settings)) ? index : end;
}
