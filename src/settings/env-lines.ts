import { UserError } from '../runtime/user-error.js';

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

/**
 * Rewrites each line as `NAME=value`, whatever shell it was pasted from. A line that names a setting and cannot be
 * read is an error, because skipping `DRY_RUN` would move real money.
 */
export function plainAssignments(text: string, settings: string[], file: string): string {
  const mentions = new RegExp(`(?<![A-Za-z0-9_])(?:${settings.join('|')})(?![A-Za-z0-9_])`);
  const lines = text.split(/\r\n?|\n/);
  const assignments: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.replace(/\s/g, ' ').trim() ?? '';
    if (COMMENT.test(line)) continue;
    const [, written = '', value = ''] = FORMS.map((form) => form.exec(line)).find(Boolean) ?? [];
    // A short lower-case name, such as `port`, may be another program's.
    const name = written.includes('_') && settings.includes(written.toUpperCase()) ? written.toUpperCase() : written;
    const isAssignment = settings.includes(name) || /^[\w.-]+ *=/.test(line.replace(/^export /, ''));
    const rest = isAssignment
      ? (value
          .replace(/^(["'`]).*?\1/, '')
          .replace(/#.*/, '')
          .match(/\w+(?==)/g)
          ?.join(' ') ?? '')
      : line;
    const skipped = mentions.exec(rest.replace(/\w+_\w+/g, (word) => word.toUpperCase()))?.[0];
    if (skipped)
      throw new UserError(
        `Line ${index + 1} of ${file} names ${skipped}, but cannot be read. Write it on a line of its own, as ${skipped}=value.`,
      );
    const end = closingLine(lines, index, value, mentions);
    // A channel's name would be taken for a comment, and then reported as missing.
    const kept = name === 'SLACK_CHANNEL_ID' && /^#\S/.test(value) ? `"${value}"` : value;
    // An empty line further down, as in a pasted template, does not undo a value.
    if (name && !/^(?:#|""$|''$|$)/.test(kept))
      assignments.push([`${name}=${kept}`, ...lines.slice(index + 1, end + 1)].join('\n'));
    index = end;
  }
  return assignments.join('\n');
}

/** Where a quoted value ends. A quote that was merely left open swallows no setting. */
function closingLine(lines: string[], index: number, value: string, mentions: RegExp): number {
  const [quote = ''] = /^["'`]/.exec(value) ?? [];
  if (!quote || value.includes(quote, 1)) return index;
  const end = lines.findIndex((line, at) => at > index && line.includes(quote));
  return end < 0 || lines.slice(index + 1, end + 1).some((line) => mentions.test(line)) ? index : end;
}
