import { setTimeout as sleep } from 'node:timers/promises';
import { type Dispatcher, EnvHttpProxyAgent, interceptors, request } from 'undici';
import { packageVersion } from '#platform/package-files';
import { printable, SetupError } from '../core/errors.js';
import { integerSetting, numberSetting, type SettingsTable } from '../core/settings.js';

export interface HttpSettings {
  readonly connections: number;
  readonly timeoutS: number;
  readonly retries: number;
  readonly backoffS: number;
}

export const HTTP_SETTINGS: SettingsTable<HttpSettings> = {
  connections: integerSetting(2, 1, 4, 'Downloads at once'),
  timeoutS: numberSetting(30, 0.1, 3600, 'Silence after which a request has stalled'),
  retries: integerSetting(3, 0, 10, 'Further tries of an address that is busy or fails'),
  backoffS: numberSetting(1, 0, 600, 'Pause before the first further try; it doubles each time'),
};

const MAX_BODY_BYTES = 500_000_000;
const MAX_REDIRECTS = 5;
/** A host that asks for a longer pause, or fails on this many addresses in a row, is left alone for this run. */
const MAX_PAUSE_S = 600;
const MAX_FAILURES_IN_A_ROW = 3;

/** Neither bytes nor a fault: the server says that it has no such file. */
export interface Answer {
  readonly bytes?: Buffer;
  readonly fault?: string;
  /** Status 403, which some archives give for a file that they do not have. */
  readonly isForbidden?: boolean;
}

interface Attempt extends Answer {
  /** Set if another try may help, to the pause that the server asks for. */
  readonly retryAfterS?: number;
}

interface Host {
  quietUntilMs: number;
  failures: number;
  givenUp?: string;
}

const FAULTS: Readonly<Record<string, string>> = {
  ENOTFOUND: 'the host name is unknown, or there is no network',
  EAI_AGAIN: 'the host name is unknown, or there is no network',
  ECONNREFUSED: 'the connection was refused',
  UND_ERR_CONNECT_TIMEOUT: 'no connection came about',
  UND_ERR_HEADERS_TIMEOUT: 'the server stalled',
  UND_ERR_BODY_TIMEOUT: 'the server stalled',
  UND_ERR_SOCKET: 'the transfer broke off',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the transfer broke off',
};

/** Retry-After is a number of seconds or a date. */
function pauseAskedS(header: unknown): number {
  const text = String(header).trim();
  return Math.max(0, /^\d+$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000) || 0;
}

/** Gets addresses politely, through the proxy of HTTP_PROXY, HTTPS_PROXY and NO_PROXY if there is one. */
export class HttpClient {
  private readonly agent: Dispatcher;
  private readonly hosts = new Map<string, Host>();
  private readonly headers = { 'user-agent': `ionobook/${packageVersion()}` };
  private readonly settings: HttpSettings;
  private readonly notify: (message: string) => void;

  constructor(settings: HttpSettings, notify: (message: string) => void) {
    this.settings = settings;
    this.notify = notify;
    const timeoutMs = Math.round(1000 * settings.timeoutS);
    try {
      this.agent = new EnvHttpProxyAgent({
        ...{ connectTimeout: timeoutMs, headersTimeout: timeoutMs, bodyTimeout: timeoutMs },
        connections: settings.connections,
        maxResponseSize: MAX_BODY_BYTES,
        // As curl does: only https is tunnelled, since many proxies refuse a tunnel to port 80.
        proxyTunnel: false,
      }).compose(interceptors.redirect({ maxRedirections: MAX_REDIRECTS }));
    } catch {
      throw new SetupError('HTTP_PROXY or HTTPS_PROXY is not an address. Write it as http://host:port.');
    }
  }

  private async attempt(url: string): Promise<Attempt> {
    try {
      const { statusCode, headers, body } = await request(url, { dispatcher: this.agent, headers: this.headers });
      if (statusCode === 200) return { bytes: Buffer.from(await body.arrayBuffer()) };
      await body.dump();
      if (statusCode === 404 || statusCode === 410) return {};
      const isPassing = statusCode === 408 || statusCode === 429 || statusCode >= 500;
      return {
        fault: `status ${statusCode}`,
        isForbidden: statusCode === 403,
        retryAfterS: isPassing ? pauseAskedS(headers['retry-after']) : undefined,
      };
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      return { fault: FAULTS[code] ?? printable(message), retryAfterS: 0 };
    }
  }

  private giveUp(name: string, host: Host, reason: string): void {
    if (!host.givenUp) this.notify(`Leaving ${name} alone for this run: ${reason}.`);
    host.givenUp = reason;
  }

  async get(url: string): Promise<Answer> {
    const name = new URL(url).host;
    const host = this.hosts.get(name) ?? { quietUntilMs: 0, failures: 0 };
    this.hosts.set(name, host);
    for (let tries = 0; ; tries++) {
      // The pause is the host's, so that the other connections keep it too.
      while (!host.givenUp && Date.now() < host.quietUntilMs) await sleep(host.quietUntilMs - Date.now());
      if (host.givenUp) return { fault: host.givenUp };
      const { retryAfterS, ...answer } = await this.attempt(url);
      if (retryAfterS === undefined) {
        host.failures = 0;
        return answer;
      }
      const isLast = tries === this.settings.retries;
      const pauseS = Math.max(retryAfterS, isLast ? 0 : this.settings.backoffS * 2 ** tries);
      host.quietUntilMs = Math.max(host.quietUntilMs, Date.now() + 1000 * pauseS);
      if (retryAfterS > MAX_PAUSE_S)
        this.giveUp(name, host, `it asks for a pause of ${Math.round(retryAfterS / 60)} min`);
      else if (retryAfterS > 0) this.notify(`${name} asks for a pause of ${Math.ceil(retryAfterS)} s.`);
      if (!isLast) continue;
      if (++host.failures >= MAX_FAILURES_IN_A_ROW) this.giveUp(name, host, answer.fault as string);
      return answer;
    }
  }

  close(): Promise<void> {
    return this.agent.destroy();
  }
}
