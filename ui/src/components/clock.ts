import { createSubscriber } from "svelte/reactivity";

function clock(tickSeconds: number): () => number {
  const subscribe = createSubscriber((update) => {
    const timer = setInterval(update, tickSeconds * 1000);
    return () => clearInterval(timer);
  });
  return () => {
    subscribe();
    return Date.now() / 1000;
  };
}

// Seconds since 1970. Each ticks only while something on screen reads it.
export const nowBySecond = clock(1);
export const nowByMinute = clock(30);
