import { z } from 'zod';
import { Failure } from '../../domain/failure.js';
import { type Block, type Maybe, section, simpleMessage } from '../../ui/blocks.js';
import { dateTime, explain, type Ui } from '../../ui/format.js';
import { lines } from '../../ui/markup.js';
import { asStored, defineTopic } from '../core/topic.js';
import { type Health, QUEUE_SOURCES, SLACK_SOURCES, Source, type SourceFailure } from './sources.js';
import { words } from './words.js';

const namesOf = ({ locale }: Ui, sources: Source[]) => sources.map((source) => words[locale].source[source]).join(', ');
const isAllBootpay = (sources: Source[]) => QUEUE_SOURCES.every((list) => sources.includes(list));

function causeOf(ui: Ui, source: Source, { failure, missing }: SourceFailure): string {
  if (SLACK_SOURCES.includes(source)) return words[ui.locale].slackSays(failure.code ?? failure.kind);
  if (source === 'jobs') return ui.t.failure.internal;
  return missing ? words[ui.locale].missing(`${failure.code ?? failure.httpStatus}`) : explain(ui, failure);
}

function headline(ui: Ui, sources: Source[], { failure }: SourceFailure): string {
  const text = words[ui.locale];
  if (sources.includes('socket')) return text.socketDown;
  if (sources.includes('jobs')) return text.jobsFailing(`${failure.code}`);
  return (failure.kind === 'incomplete' ? text.incomplete : text.unread)(namesOf(ui, sources));
}

/** Warns that a screen drawn from the database may be behind Bootpay, and says why. No block if there is no problem. */
export function healthWarning(
  ui: Ui,
  { current, polledAt, queueIsLoading, incidents }: Health,
  sources: Source[],
): Maybe<Block> {
  const text = words[ui.locale];
  const causes = new Map<string, { incident: SourceFailure; failing: Source[] }>();
  for (const source of [...sources, 'jobs'] as const) {
    const incident = incidents[source];
    const cause = incident && causeOf(ui, source, incident);
    if (cause) causes.set(cause, { incident, failing: [...(causes.get(cause)?.failing ?? []), source] });
  }
  const warnings = [
    ...(current ? [] : [polledAt === undefined ? text.neverRead : text.behind(dateTime(ui, polledAt))]),
    ...(queueIsLoading ? [text.queueIsLoading] : []),
    ...[...causes].map(([cause, { incident, failing }]) => `${headline(ui, failing, incident)} ${cause}`),
  ];
  return warnings.length > 0 && section(lines(...warnings.map((warning) => `🔌 ${warning}`)));
}

const sources = z.array(Source).default(QUEUE_SOURCES);

export const incidentTopic = defineTopic({
  type: 'trouble',
  fields: { since: z.number(), failure: Failure, missing: z.boolean().optional(), sources },
  load: asStored,
  view(ui, incident) {
    const text = words[ui.locale];
    const { sources, since, missing } = incident;
    const [source = 'requests'] = sources;
    const when = dateTime(ui, since);
    const lead = isAllBootpay(sources)
      ? [`🔌 ${text.incident(when)}`]
      : [`🔌 ${headline(ui, sources, incident)} ${missing ? '' : text.since(when)}`.trim(), text.meanwhile[source]];
    return simpleMessage(lines(...lead, causeOf(ui, source, incident)));
  },
});

export const recoveryTopic = defineTopic({
  type: 'recovered',
  fields: { since: z.number(), sources },
  load: asStored,
  view(ui, { since, sources }) {
    const when = dateTime(ui, since);
    return simpleMessage(
      `✅ ${isAllBootpay(sources) ? words[ui.locale].bootpayRecovered(when) : words[ui.locale].recovered(namesOf(ui, sources), when)}`,
    );
  },
});
