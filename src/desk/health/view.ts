import { z } from 'zod';
import { Failure } from '../../domain/failure.js';
import { type Block, type Maybe, section, simpleMessage } from '../../ui/blocks.js';
import { dateTime, explain, type Ui } from '../../ui/format.js';
import { lines } from '../../ui/markup.js';
import { asStored, defineTopic } from '../core/topic.js';
import { type Health, QUEUE_SOURCES, SLACK_SOURCES, Source, type SourceFailure } from './sources.js';

const namesOf = ({ t }: Ui, sources: Source[]) => sources.map((source) => t.health.source[source]).join(', ');
const isAllBootpay = (sources: Source[]) => QUEUE_SOURCES.every((list) => sources.includes(list));

function causeOf(ui: Ui, source: Source, { failure, missing }: SourceFailure): string {
  if (SLACK_SOURCES.includes(source)) return ui.t.health.slackSays(failure.code ?? failure.kind);
  if (source === 'jobs') return ui.t.failure.internal;
  return missing ? ui.t.health.missing(`${failure.code ?? failure.httpStatus}`) : explain(ui, failure);
}

function headline(ui: Ui, sources: Source[], { failure }: SourceFailure): string {
  const { health } = ui.t;
  if (sources.includes('socket')) return health.socketDown;
  if (sources.includes('jobs')) return health.jobsFailing(`${failure.code}`);
  return (failure.kind === 'incomplete' ? health.incomplete : health.unread)(namesOf(ui, sources));
}

/** Warns that a screen drawn from the database may be behind Bootpay, and says why. No block if there is no problem. */
export function healthWarning(
  ui: Ui,
  { current, polledAt, queueIsLoading, incidents }: Health,
  sources: Source[],
): Maybe<Block> {
  const { list } = ui.t;
  const causes = new Map<string, { incident: SourceFailure; failing: Source[] }>();
  for (const source of [...sources, 'jobs'] as const) {
    const incident = incidents[source];
    const cause = incident && causeOf(ui, source, incident);
    if (cause) causes.set(cause, { incident, failing: [...(causes.get(cause)?.failing ?? []), source] });
  }
  const warnings = [
    ...(current ? [] : [polledAt === undefined ? list.neverRead : list.behind(dateTime(ui, polledAt))]),
    ...(queueIsLoading ? [list.queueIsLoading] : []),
    ...[...causes].map(([cause, { incident, failing }]) => `${headline(ui, failing, incident)} ${cause}`),
  ];
  return warnings.length > 0 && section(lines(...warnings.map((warning) => `⚠️ ${warning}`)));
}

const sources = z.array(Source).default(QUEUE_SOURCES);

export const incidentTopic = defineTopic(
  'trouble',
  { since: z.number(), failure: Failure, missing: z.boolean().optional(), sources },
  {
    load: asStored,
    view(ui, incident) {
      const { sources, since, missing } = incident;
      const { health, news } = ui.t;
      const [source = 'requests'] = sources;
      const when = dateTime(ui, since);
      const lead = isAllBootpay(sources)
        ? [`🔌 ${news.incident(when)}`]
        : [
            `🔌 ${headline(ui, sources, incident)} ${missing ? '' : health.since(when)}`.trim(),
            health.meanwhile[source],
          ];
      return simpleMessage(lines(...lead, causeOf(ui, source, incident)));
    },
  },
);

export const recoveryTopic = defineTopic(
  'recovered',
  { since: z.number(), sources },
  {
    load: asStored,
    view(ui, { since, sources }) {
      const when = dateTime(ui, since);
      return simpleMessage(
        `✅ ${isAllBootpay(sources) ? ui.t.news.recovered(when) : ui.t.health.recovered(namesOf(ui, sources), when)}`,
      );
    },
  },
);
