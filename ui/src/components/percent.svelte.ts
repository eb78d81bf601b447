const BETWEEN_LOOKS_MILLISECONDS = 250;

/** How far some work of the core's has come. It is asked for as long as the component shows and `isUnderWay` holds. */
export function watchPercent(ask: () => Promise<number>, isUnderWay = () => true): { readonly percent: number } {
  const progress = $state({ percent: 0 });
  $effect(() => {
    if (!isUnderWay()) return;
    progress.percent = 0;
    const timer = setInterval(async () => (progress.percent = await ask()), BETWEEN_LOOKS_MILLISECONDS);
    return () => clearInterval(timer);
  });
  return progress;
}
