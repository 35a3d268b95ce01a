import type { Memento } from 'vscode';
import type { Profile } from '../connections/profile-store';
import { serverName } from '../../io/connection-settings';
import type { Target } from '../connections/target';

/** Stored. A record that a release does not recognise allows nothing. */
interface Consent {
  readonly id: string;
  /** The connection's server and database when the user agreed. */
  readonly server: string;
  readonly connectionDatabase?: string;
  /** The one whose rows may be read, which `USE` can make another. Absent, for any, if the connection names none. */
  readonly database?: string;
}

const CONSENTS_KEY = 'tsqlJson.samplingConsents';

/** Where the user has allowed sampling. It is the editor's own state, which no file in a workspace can set. */
export class Consents {
  constructor(
    private readonly state: Memento,
    private readonly profiles: () => readonly Profile[],
  ) {}

  allows(target: Target): boolean {
    const needed = this.neededFor(target);
    return this.all().some((consent) => isSame(consent, needed));
  }

  async set(target: Target, isAllowed: boolean): Promise<void> {
    const needed = this.neededFor(target);
    const added = needed?.server === target.server && !this.allows(target) ? [needed] : [];
    await this.write(isAllowed ? [...this.all(), ...added] : this.all().filter(({ id }) => id !== target.id));
  }

  /** So that undoing an edit of a connection does not bring its consent back. */
  async dropOutdated(): Promise<void> {
    const current = this.all().filter((consent) => isSame(consent, this.neededFor(consent)));
    if (current.length < this.all().length) await this.write(current);
  }

  /** Whether a consent for this target takes in every database of its server. */
  coversAnyDatabase(target: Target): boolean {
    return this.neededFor(target)?.database === undefined;
  }

  private neededFor({ id, database }: Target): Consent | undefined {
    const settings = this.profiles().find((profile) => profile.id === id)?.settings;
    if (!settings) return undefined;
    const connectionDatabase = settings.database;
    // The server may spell the name in another case than the connection does.
    return {
      id,
      server: serverName(settings),
      connectionDatabase,
      database: connectionDatabase && database?.toLowerCase(),
    };
  }

  private all(): readonly Consent[] {
    return this.state.get<readonly Consent[]>(CONSENTS_KEY, []);
  }

  private async write(consents: readonly Consent[]): Promise<void> {
    await this.state.update(CONSENTS_KEY, consents);
  }
}

function isSame(left: Consent, right: Consent | undefined): boolean {
  return (['id', 'server', 'connectionDatabase', 'database'] as const).every((field) => left[field] === right?.[field]);
}
