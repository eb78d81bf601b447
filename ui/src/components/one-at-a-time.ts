/** Asking again while `work` runs makes it run once more afterwards, so the last change is never missed. */
export function oneAtATime(work: () => Promise<unknown>, pauseMilliseconds: number): () => Promise<void> {
  let running: Promise<void> | null = null;
  let isWanted = false;

  async function run(): Promise<void> {
    try {
      while (isWanted) {
        isWanted = false;
        await work();
        await new Promise((done) => setTimeout(done, pauseMilliseconds));
      }
    } finally {
      running = null;
    }
  }

  return () => {
    isWanted = true;
    // Not at once: an effect that asks must not come to depend on what the work reads.
    return (running ??= Promise.resolve().then(run));
  };
}
