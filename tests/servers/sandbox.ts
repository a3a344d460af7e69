// The sandbox and its control API, which crates/sandbox/README.md describes.

import { DIST, built, startProgram } from "./program.ts";

export interface Photo {
  id: string;
  title: string;
  description: string;
  raw_tags: string[];
  tags: string[];
  privacy: string;
  safety_level: number;
  content_type: number;
  hidden: number;
  date_taken: string | null;
  date_granularity: number;
  date_upload: number;
  latitude: number | null;
  longitude: number | null;
  license: number;
  groups: string[];
  width: number;
  height: number;
  source: string | null;
  has_place: boolean;
}

export interface Request {
  endpoint: string;
  path: string;
  query: string;
  method: string | null;
  params: Record<string, string>;
  time: number;
  outcome: string;
}

export interface State {
  photos: Photo[];
  deleted_photos: string[];
  albums: { id: string; title: string; photos: string[] }[];
  tokens: { token: string; token_secret: string }[];
  requests: Request[];
  peak_concurrent: Record<string, number>;
}

export class Sandbox {
  site = "";
  repository = "";
  flickr = "";
  stop = async () => {};

  static async start(args: string[] = [], profile = "debug"): Promise<Sandbox> {
    const program = await startProgram(built("vitrine-sandbox", profile), ["--json", "--site", DIST, ...args]);
    return Object.assign(new Sandbox(), JSON.parse(program.line) as object, { stop: program.stop });
  }

  async control<T>(method: string, path: string, body?: unknown): Promise<T> {
    const headers = { "content-type": "application/json" };
    const reply = await fetch(`${this.flickr}/sandbox/${path}`, { method, headers, body: JSON.stringify(body) });
    if (!reply.ok) throw new Error(`${method} ${path}: ${await reply.text()}`);
    return (await reply.json()) as T;
  }

  state = () => this.control<State>("GET", "state");
  switch = (switches: object) => this.control("POST", "switches", switches);
  preset = (settings: object) => this.control("POST", "settings", settings);
  seed = (things: object) =>
    this.control<{ photos: string[]; albums: string[]; groups: string[] }>("POST", "seed", things);

  /** Adds a collection of small pictures with these fields. */
  collection(alias: string, name: string, records: Record<string, string | string[]>[]) {
    return this.control("PUT", `collections/${alias}`, {
      name,
      defaults: { size: [400, 300] },
      records: records.map((fields) => ({ fields })),
    });
  }

  /** Adds "Numbered", whose titles are given back in source order. */
  async numbered(count: number): Promise<string[]> {
    const titles = Array.from({ length: count }, (_, at) => `Photo ${at + 1}`);
    await this.collection(
      "numbered",
      "Numbered",
      titles.map((title) => ({ title, date: "1925" })),
    );
    return titles;
  }

  /** The photos of the album, in its order. There must be just one with this title. */
  async album(title: string): Promise<Photo[]> {
    const { albums, photos } = await this.state();
    const found = albums.filter((album) => album.title === title);
    if (found.length !== 1) throw new Error(`${found.length} albums are called ${title}`);
    return found[0].photos.flatMap((id) => photos.filter((photo) => photo.id === id));
  }

  async requests(endpoint: string): Promise<Request[]> {
    return (await this.state()).requests.filter((request) => request.endpoint === endpoint);
  }
}
