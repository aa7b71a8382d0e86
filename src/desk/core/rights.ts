import { MINUTE, SECOND } from '../../domain/time.js';
import type { Clock } from '../../runtime/clock.js';

export type Right = 'decide' | 'propose' | 'view';
export type GroupMembers = { members: string[] } | { error: string };

/** Looks up user groups and user accounts in Slack. */
export interface Directory {
  membersOf(group: string): Promise<GroupMembers>;
  /** Whether the user's Slack account is active. Undefined when the Slack lookup failed. */
  isActive(userId: string): Promise<boolean | undefined>;
}

export interface Denial {
  right: Right;
  /** Set when Slack failed to list a group that grants the right, so the user may in fact have the right. */
  unreadable?: { group: string; error: string };
}

const CACHE_TTL = MINUTE;
const ERROR_CACHE_TTL = 5 * SECOND;

export const isGroup = (id: string) => id.startsWith('S');

/** Decides who has which right, from Slack user ids alone. If a group's members cannot be read, access is denied. */
export class Access {
  private readonly groups = new Map<string, { until: number; lookup: Promise<GroupMembers> }>();

  private readonly accounts = new Map<string, { until: number; isActive: Promise<boolean | undefined> }>();
  private readonly lastSeen = new Map<string, string>();

  constructor(
    private readonly lists: Record<'APPROVERS' | 'PROPOSERS' | 'VIEWERS', string[]>,
    private readonly directory: Directory,
    private readonly clock: Clock,
    private readonly onChange: (members: Record<string, string[]>) => Promise<void>,
  ) {}

  /** Why the user is denied the right, or undefined when the user has it. */
  async denial(userId: string, right: Right): Promise<Denial | undefined> {
    const { APPROVERS, PROPOSERS, VIEWERS } = this.lists;
    const allowed = [...APPROVERS, ...(right === 'decide' ? [] : PROPOSERS), ...(right === 'view' ? VIEWERS : [])];
    if (allowed.includes(userId)) return undefined;
    const groups = await Promise.all(
      allowed.filter(isGroup).map(async (group) => ({ group, ...(await this.membersOf(group)) })),
    );
    if (groups.some((group) => 'members' in group && group.members.includes(userId))) return undefined;
    return { right, unreadable: groups.find((group) => 'error' in group) };
  }

  /**
   * Returns `revoked` if the user has lost the right to approve or was deactivated, `unchecked` if Slack could not
   * confirm either way, and undefined if the user can still approve.
   */
  async problemWithApprover(
    userId: string,
    { rereadGroups = false } = {},
  ): Promise<'revoked' | 'unchecked' | undefined> {
    if (rereadGroups) for (const id of this.lists.APPROVERS) this.groups.delete(id);
    const [denial, isActive] = await Promise.all([this.denial(userId, 'decide'), this.directory.isActive(userId)]);
    if (isActive === false || (denial && !denial.unreadable)) return 'revoked';
    return denial || !isActive ? 'unchecked' : undefined;
  }

  /** The user ids of all approvers. Members of a group that Slack fails to list are left out. */
  async approvers(): Promise<string[]> {
    const lists = await Promise.all(
      this.lists.APPROVERS.map((id) => (isGroup(id) ? this.membersOf(id) : { members: [id] })),
    );
    return [...new Set(lists.flatMap((list) => ('members' in list ? list.members : [])))];
  }

  /**
   * Whether a user has left Slack or, if `right` is given, lost that right. Meant for choosing whom to notify: the
   * answer may be a minute old, and a user whom Slack fails to look up counts as still present.
   */
  async isGone(userId: string, right?: Right): Promise<boolean> {
    const now = this.clock.monotonic();
    const cached = this.accounts.get(userId);
    const account =
      cached && now < cached.until ? cached : { until: now + CACHE_TTL, isActive: this.directory.isActive(userId) };
    this.accounts.set(userId, account);
    const denial = right && (await this.denial(userId, right));
    return (await account.isActive) === false || (denial !== undefined && !denial.unreadable);
  }

  /**
   * Expands a list of user and group ids into users, leaving out those who have left Slack or lost `right`. A group
   * that Slack fails to list is returned as its group id.
   */
  async present(ids: string[], right?: Right): Promise<string[]> {
    const lists = await Promise.all(
      ids.map(async (id) => {
        const group = isGroup(id) ? await this.membersOf(id) : undefined;
        return group && 'members' in group ? group.members : [id];
      }),
    );
    const everyone = [...new Set(lists.flat())];
    const gone = await Promise.all(everyone.map((id) => !isGroup(id) && this.isGone(id, right)));
    return everyone.filter((_, at) => !gone[at]);
  }

  /** Reads every configured group, so that a change of membership is logged even if nobody has used the app since. */
  async refreshGroups(): Promise<void> {
    const { APPROVERS, PROPOSERS, VIEWERS } = this.lists;
    for (const group of new Set([...APPROVERS, ...PROPOSERS, ...VIEWERS].filter(isGroup))) await this.membersOf(group);
  }

  private async read(group: string): Promise<GroupMembers> {
    const result = await this.directory.membersOf(group);
    if ('members' in result && this.lastSeen.get(group) !== result.members.join()) {
      // If logging the membership change fails, `lastSeen` is not updated, so the next read of the group tries again.
      await this.onChange({ [group]: result.members }).then(
        () => this.lastSeen.set(group, result.members.join()),
        () => undefined,
      );
    }
    return result;
  }

  private membersOf(group: string): Promise<GroupMembers> {
    const now = this.clock.monotonic();
    const cached = this.groups.get(group);
    if (cached && now < cached.until) return cached.lookup;
    const entry = {
      until: now + CACHE_TTL,
      lookup: this.read(group).then((result) => {
        if ('error' in result) entry.until = now + ERROR_CACHE_TTL;
        return result;
      }),
    };
    this.groups.set(group, entry);
    return entry.lookup;
  }
}

/** The reader's rights beyond viewing, which decide the buttons that a screen shows. */
export interface Rights {
  decide: boolean;
  propose: boolean;
}
