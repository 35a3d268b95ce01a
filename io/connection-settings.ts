/** Plain data. The editor saves it without its two secrets, so a field may be added but never renamed or reused. */
export interface ConnectionSettings extends ServerAddress {
  /** The login's default database if absent. */
  readonly database?: string;
  /** Without it, a `user` of the form `DOMAIN\name` signs in with NTLM, and any other is a SQL login. */
  readonly authentication?: 'entra';
  /** For Entra, the account's name, or empty until one has signed in. */
  readonly user: string;
  readonly password?: string;
  /** The Entra directory, if it is not the account's own. */
  readonly tenant?: string;
  readonly accessToken?: string;
  /** `strict` is TDS 8, which always verifies the certificate. With `off`, even the login is unencrypted. */
  readonly encrypt: 'on' | 'strict' | 'off';
  readonly trustServerCertificate: boolean;
  readonly hostNameInCertificate?: string;
  /** For both timeouts, 0 is no limit. */
  readonly connectTimeoutSeconds?: number;
  readonly commandTimeoutSeconds?: number;
  readonly applicationName?: string;
  readonly readOnlyIntent?: boolean;
  readonly multiSubnetFailover?: boolean;
}

export interface ServerAddress {
  readonly host: string;
  /** Looked up through SQL Server Browser, unless there is a port. */
  readonly instance?: string;
  readonly port?: number;
}

/** As SQL Server's tools write it: `host\instance,port`. */
export function serverName({ host, instance, port }: ServerAddress): string {
  return host + (instance === undefined ? '' : `\\${instance}`) + (port === undefined ? '' : `,${port}`);
}

/** Encrypted, and with the certificate checked against the host's own name. */
export function withVerifiedEncryption(settings: ConnectionSettings): ConnectionSettings {
  const encrypt = settings.encrypt === 'strict' ? 'strict' : 'on';
  return { ...settings, encrypt, trustServerCertificate: false, hostNameInCertificate: undefined };
}

/** The name of a SQL login cannot hold a backslash. */
export function windowsAccount(user: string): { domain: string; userName: string } | undefined {
  const [, domain, userName] = /^([^\\]+)\\([^\\]+)$/.exec(user) ?? [];
  return domain === undefined || userName === undefined ? undefined : { domain, userName };
}

export const NO_SINGLE_SIGN_ON =
  'Windows single sign-on is not supported. Give your Windows account as DOMAIN\\name with its password, or use a SQL login.';

export type ConnectionFailure =
  | 'invalid-settings'
  | 'unsupported'
  | 'unreachable'
  | 'instance-not-found'
  | 'untrusted-certificate'
  | 'encryption'
  | 'login'
  | 'database'
  | 'other';

/** Its message says what to do next, and never holds a password. */
export class ConnectionError extends Error {
  override readonly name = 'ConnectionError';

  constructor(
    readonly reason: ConnectionFailure,
    message: string,
  ) {
    super(message);
  }
}

/** Use this rather than `instanceof`: the driver's bundle has its own copy of the class. */
export function isConnectionError(error: unknown): error is ConnectionError {
  return error instanceof Error && error.name === 'ConnectionError' && 'reason' in error;
}
