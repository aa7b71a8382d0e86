import { VARIABLE_NAMES } from './schema.js';

const NAME = String.raw`([A-Za-z_][\w.-]*)`;
const COMMAND = String.raw`(?:[$>] |- (?=\w+=)|(?:export|set|setx|setenv|declare|typeset|readonly|env|-e|--env)(?: +-\w+| +/m)* +|Environment=)*`;

/**
 * Patterns that capture a name and a value from a line in sh, csh, fish, cmd, PowerShell, Docker, systemd, YAML or
 * JSON.
 */
const FORMS = [
  new RegExp(String.raw`^${COMMAND}"${NAME}=(.*)" *\\?$`, 'i'),
  new RegExp(`^"${NAME}" *: *(.*?),?$`),
  new RegExp(String.raw`^(?:${COMMAND}|\$env:)${NAME}(?: *[=＝] *|: +)(.*?)(?: +\\|(?<=["']);)?$`, 'i'),
  new RegExp(`^${COMMAND}${NAME} +(.+)$`, 'i'),
];
const COMMENT = /^(?:#|\/\/|::|;|rem\b|$)/i;

/**
 * The settings that stop money from moving. They are parsed more strictly, so that a typo cannot silently turn one off.
 */
export const SAFEGUARDS = ['DRY_RUN', 'SECOND_APPROVAL_ABOVE', 'ACTIONS_OFF'];

export const letters = (text: string) =>
  text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^A-Z]/g, '');

/**
 * Whether an assignment takes effect. An empty value for a safeguard setting is ignored, so it cannot undo an earlier
 * line.
 */
export const takesEffect = ({ name, plain }: Assignment) =>
  !SAFEGUARDS.includes(name) || !/^\w+=(?:#|""$|''$|$)/.test(plain);

/** Finds a setting's name in a text, ignoring case and separators. A one-word name such as PORT must match exactly. */
const settingIn = (text: string) =>
  VARIABLE_NAMES.find((name) =>
    name.includes('_') ? letters(text).includes(letters(name)) : new RegExp(String.raw`\b${name}\b`).test(text),
  );

/** The text after a value on the same line, if that text is another command or assignment. */
const afterValue = (value: string) =>
  /(?:;|&&|\s(?=\w+=)).*/.exec(value.replace(/^(["'`]).*?\1/, '').replace(/#.*/, ''))?.[0] ?? '';

/** Quotes a value whose `#` is not the start of a comment: a channel name, or a URL with `#` in its password. */
function keepingHash(name: string, value: string): string {
  if (name === 'SLACK_CHANNEL_ID' && /^#\S/.test(value)) return `"${value}"`;
  return /_(?:URL|PROXY)$/.test(name) ? value.replace(/^\w+:\/\/\S*#\S*@\S*/, '"$&"') : value;
}

/** One variable in an env file. `first` and `last` are zero-based line numbers. */
export interface Assignment {
  name: string;
  /** The first line as it was written, and the whole assignment in its `NAME=value` form. */
  line: string;
  plain: string;
  first: number;
  last: number;
}

/**
 * Whether a line sets another program's variable. Two bare words do not, and neither does `bills=C01` below a list that
 * ends in a separator: both are more likely the rest of a wrapped value.
 */
const setsOtherVariable = (line: string, name: string, above?: Assignment) =>
  name !== '' &&
  /^[^#]*[=＝:]|^(?:setx?|setenv|env) /i.test(line) &&
  !(/[,|]$/.test(above?.plain ?? '') && name !== name.toUpperCase());

/**
 * Parses an env file whose lines may be pasted from any shell. A line that names a setting but cannot be parsed is
 * returned in `unreadable`. Any other line that sets nothing is in `unread`, so that none is silently skipped.
 */
export function readLines(text: string) {
  const lines = text.split(/\r\n?|\n/);
  const assignments: Assignment[] = [];
  const unreadable: { name: string; index: number }[] = [];
  const unread: number[] = [];
  let leftEmpty: string | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.replace(/\s/g, ' ').trim() ?? '';
    const merelyExports = assignments.some(({ name }) => line.replace(/^export +/, 'export ') === `export ${name}`);
    if (COMMENT.test(line) || merelyExports) continue;
    const [, written = '', value = ''] =
      FORMS.map((form) => form.exec(line.replace(/^(export .*);$/, '$1'))).find(Boolean) ?? [];
    // Only safeguard names are case-insensitive. Any other lower-case name may belong to another program.
    const name = SAFEGUARDS.includes(written.toUpperCase()) ? written.toUpperCase() : written;
    const isAssignment = VARIABLE_NAMES.includes(name) || /^(?:export +)?[\w.-]+ *=/.test(line);
    const skipped = isAssignment ? settingIn(afterValue(value)) : (settingIn(line) ?? leftEmpty);
    if (skipped) unreadable.push({ name: skipped, index });
    else if (!VARIABLE_NAMES.includes(name) && !setsOtherVariable(line, name, assignments.at(-1))) unread.push(index);
    // Remembers a setting with an empty value, because the value may have been wrapped onto the next line.
    leftEmpty = VARIABLE_NAMES.includes(name) && value === '' ? name : undefined;
    const end = closingLine(lines, index, value);
    const plain = [`${name}=${keepingHash(name, value)}`, ...lines.slice(index + 1, end + 1)].join('\n');
    if (name) assignments.push({ name, line, plain, first: index, last: end });
    index = end;
  }
  return { assignments, unreadable, unread };
}

/**
 * The line on which a quoted value ends. If the quote is never closed, or would take in another setting, the value ends
 * on its own line.
 */
function closingLine(lines: string[], index: number, value: string): number {
  const [quote = ''] = /^["'`]/.exec(value) ?? [];
  if (!quote || value.includes(quote, 1)) return index;
  const end = lines.findIndex((line, at) => at > index && line.includes(quote));
  return end < 0 || lines.slice(index + 1, end + 1).some((line) => settingIn(line)) ? index : end;
}
