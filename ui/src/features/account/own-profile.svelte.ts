import { Attempt } from "../../components/attempt.svelte";
import { commands, type Arrival, type DraftPicture, type OwnDescription } from "../../ipc";

/** The user's name, picture and description, while they are being edited. */
export class OwnProfile {
  /** What the editing started from, once that has been read. Only what differs from it is published. */
  published: OwnDescription | null = $state.raw(null);
  typed: OwnDescription = $state({ name: "", about: "", address: "", website: "" });
  /** A new picture, which has not been published. */
  avatar: DraftPicture | null = $state.raw(null);
  readonly preparing = new Attempt();
  readonly isChanged = $derived(
    this.avatar !== null ||
      this.preparing.busy ||
      (this.published !== null && JSON.stringify(this.typed) !== JSON.stringify(this.published)),
  );
  #prepared = Promise.resolve();

  async read(): Promise<void> {
    const own = await commands.ownDescription();
    [this.published, this.typed] = [own, { ...own }];
  }

  /** Of several pictures, the first. */
  takePicture([first, ...rest]: Arrival[]): void {
    rest.forEach(({ token }) => commands.abandon(token));
    if (!first) return;
    const prepare = async (): Promise<unknown> => (this.avatar = await commands.chooseAvatar(first.token));
    this.#prepared = this.#prepared.then(() => this.preparing.run(prepare));
  }

  /** Waits for a picture that is still being prepared. */
  async publish(): Promise<void> {
    await this.#prepared;
    if (!this.published) return;
    const typed = $state.snapshot(this.typed);
    await commands.describeSelf(this.published, typed, this.avatar !== null);
    [this.published, this.avatar] = [typed, null];
  }
}
