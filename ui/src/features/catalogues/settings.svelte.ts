import { commands, type Catalogues } from "../../ipc";

/** What the user has chosen about catalogues, for every screen. */
export class CatalogueSettings {
  chosen: Catalogues | null = $state.raw(null);
  /** `null` while the user has yet to choose, and `undefined` until that has been read. */
  readonly areOn = $derived(this.chosen?.areOn);

  constructor(private readonly onchange: () => void) {}

  async read(): Promise<void> {
    this.#take(await commands.catalogues());
  }

  async save(changed: Partial<Catalogues>): Promise<void> {
    this.#take(await commands.saveCatalogues({ ...(await commands.catalogues()), ...changed }));
  }

  #take(saved: Catalogues): void {
    const before = this.chosen;
    if (JSON.stringify(saved) === JSON.stringify(before)) return;
    this.chosen = saved;
    if (before) this.onchange();
  }
}
