import type { Feature } from '../desk/core/feature.js';
import { uniqueMap } from '../domain/unique-map.js';

export type Routes = ReturnType<typeof routesOf>;

/** Indexes what the features declare. Throws if two of them declare the same id, so that the desk does not start. */
export function routesOf(features: Feature[]) {
  const buttons = uniqueMap(
    'action id',
    features.flatMap((feature) => feature.buttons ?? []),
  );
  return {
    features,
    buttonFor: (actionId: string) =>
      buttons.get(actionId) ??
      [...buttons].find(([id]) => id.endsWith('*') && actionId.startsWith(id.slice(0, -1)))?.[1],
    forms: uniqueMap(
      'form',
      features.flatMap((feature) => feature.forms ?? []),
    ),
    searches: uniqueMap(
      'search',
      features.flatMap((feature) => feature.searches ?? []),
    ),
    shortcuts: uniqueMap(
      'shortcut',
      features.flatMap((feature) => feature.shortcuts ?? []),
    ),
    topics: uniqueMap(
      'topic',
      features.flatMap(({ topics = [] }) => topics.map((topic) => [topic.type, topic] as const)),
    ),
    slashCommand: features.find(({ slashCommand }) => slashCommand)?.slashCommand,
    homeTab: features.find(({ homeTab }) => homeTab)?.homeTab,
  };
}
