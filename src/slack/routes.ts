import type { Feature } from '../desk/core/feature.js';
import { uniqueMap } from '../domain/unique-map.js';

export type Routes = ReturnType<typeof routesOf>;

/** Indexes what the features declare. Throws if two of them declare the same id, so that the desk does not start. */
export function routesOf(features: Feature[]) {
  const declared = <Item>(of: (feature: Feature) => Item[] | undefined) =>
    features.flatMap((feature) => of(feature) ?? []);
  const buttons = uniqueMap(
    'action id',
    declared(({ buttons }) => buttons),
  );
  return {
    features,
    buttonFor: (actionId: string) =>
      buttons.get(actionId) ??
      [...buttons].find(([id]) => id.endsWith('*') && actionId.startsWith(id.slice(0, -1)))?.[1],
    forms: uniqueMap(
      'form',
      declared(({ forms }) => forms),
    ),
    searches: uniqueMap(
      'search',
      declared(({ searches }) => searches),
    ),
    shortcuts: uniqueMap(
      'shortcut',
      declared(({ shortcuts }) => shortcuts),
    ),
    topics: uniqueMap(
      'topic',
      declared(({ topics }) => topics?.map((topic) => [topic.type, topic] as const)),
    ),
    slashCommand: features.find(({ slashCommand }) => slashCommand)?.slashCommand,
    homeTab: features.find(({ homeTab }) => homeTab)?.homeTab,
  };
}
