import { SvelteMap } from "svelte/reactivity";

import { oneAtATime } from "../../components/one-at-a-time";
import { commands, type Film, type FilmView } from "../../ipc";

const AT_ONCE = 24;

export function keyOf({ imdb, tmdb, wikidata, title, year }: Film): string {
  return String(imdb ?? tmdb ?? wikidata ?? `${title} ${year}`);
}

/** What the catalogues say of the films on screen, asked for in batches, and only for what is still on screen. */
export class Posters {
  /** Rises when the catalogues are changed, which makes every poster ask again. */
  version = $state(0);
  readonly views = new SvelteMap<string, FilmView>();
  #wanted: Film[] = [];

  readonly #fetch = oneAtATime(async () => {
    await new Promise((done) => setTimeout(done, 60));
    const films = this.#wanted.splice(0, AT_ONCE);
    if (films.length === 0) return;
    await this.#read(films);
    const [{ tmdbKey, useCinemeta }, { loadMedia }] = await Promise.all([
      commands.catalogues(),
      commands.preferences(),
    ]);
    // A catalogue learns what the user looks at, so it is asked only for something to show.
    const asked = loadMedia ? films.filter((film) => tmdbKey || useCinemeta || !film.title) : [];
    // Without an answer the typographic poster stands. A film's page says what went wrong.
    if (asked.length > 0)
      await commands
        .lookUpFilms(asked)
        .catch(() => {})
        .then(() => this.#read(asked));
    void this.#fetch();
  }, 0);

  /** Gives a function that takes the wish back. */
  want(film: Film): () => void {
    this.#wanted.push(film);
    void this.#fetch();
    return () => (this.#wanted = this.#wanted.filter((other) => other !== film));
  }

  async #read(films: Film[]): Promise<void> {
    const views = await commands.filmViews(films);
    films.forEach((film, place) => views[place] && this.views.set(keyOf(film), views[place]));
  }
}
