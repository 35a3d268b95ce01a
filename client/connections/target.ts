/** Where scripts run, if on a server. */
export interface Target {
  /** The connection's own, which lasts through edits and restarts. */
  readonly id: string;
  readonly server: string;
  readonly database?: string;
}

export type SessionState = 'closed' | 'open' | 'lost';
