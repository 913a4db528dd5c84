// The back end's calls, in the shapes that smp-tv takes. Replace this file to use your own.
import type { Catalogue } from 'smp-tv/app';
import type { Page, Pairing, Programme, ResumePoint } from 'smp-tv/screens';
import type { Listing, PageAnswer, PlayAnswer } from './answers';
import type { RowsAnswer, Season, Title } from './answers';
import type { Request } from './connection';

const escaped = encodeURIComponent;

export class Api {
  /** Who is signed in, as the back end last said. */
  accountName: string | undefined;

  constructor(private readonly request: Request) {}

  home(language: string): Promise<Catalogue<Title>> {
    return this.rows('home', language);
  }

  /** The series that the viewer is part-way through, each as a row of its episodes. */
  underWay(language: string): Promise<Catalogue<Title>> {
    return this.rows('under-way', language);
  }

  async title(id: string, language: string): Promise<Title | undefined> {
    return (await this.get<{ title?: Title }>(`titles/${escaped(id)}`, language)).title;
  }

  seasons(series: Title, language: string): Promise<Season[]> {
    return this.get(`seasons/${escaped(series.id)}`, language);
  }

  search(query: string, language: string): Promise<Page<Title>> {
    return this.page(`search?query=${escaped(query)}`, language);
  }

  channels(language: string): Promise<Page<Title>> {
    return this.page('channels', language);
  }

  async schedule(channel: Title, from: Date, to: Date, language: string): Promise<Programme[]> {
    const path = `schedule/${escaped(channel.id)}?from=${from.getTime()}&to=${to.getTime()}`;
    const listings = await this.get<Listing[]>(path, language);
    return listings.map((one) => ({ ...one, start: new Date(one.start), end: new Date(one.end) }));
  }

  play(title: Title, isRenewal: boolean): Promise<PlayAnswer> {
    return this.request(`play/${escaped(title.id)}`, { isRenewal });
  }

  async checkPin(pin: string): Promise<boolean> {
    return (await this.request<{ isRight: boolean }>('pin', { pin })).isRight;
  }

  startPairing(): Promise<Pairing> {
    return this.request('pairing', {});
  }

  async checkAccount(): Promise<string | undefined> {
    this.accountName = (await this.request<{ name?: string }>('account')).name;
    return this.accountName;
  }

  async signOut(): Promise<void> {
    await this.request('sign-out', {});
    this.accountName = undefined;
  }

  positions(): Promise<ResumePoint[]> {
    return this.request('positions');
  }

  savePosition(point: ResumePoint): Promise<unknown> {
    return this.request('positions', point);
  }

  private get<Answer>(path: string, language: string): Promise<Answer> {
    return this.request(`${path}${path.includes('?') ? '&' : '?'}language=${language}`);
  }

  private async rows(path: string, language: string): Promise<Catalogue<Title>> {
    const { rows, next } = await this.get<RowsAnswer>(path, language);
    return {
      rows: rows.map((row) => ({ title: row.title, ...this.paged(row, language) })),
      more: next ? () => this.rows(next, language) : undefined,
    };
  }

  private async page(path: string, language: string): Promise<Page<Title>> {
    return this.paged(await this.get<PageAnswer>(path, language), language);
  }

  /** `more` is called as the viewer nears the end of what has come so far. */
  private paged({ items, next }: PageAnswer, language: string): Page<Title> {
    return { items, more: next ? () => this.page(next, language) : undefined };
  }
}
