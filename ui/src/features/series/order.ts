import type { FollowedSeries } from "../../ipc";

/** Those that are shown already keep their places, so that a second click lands on the same series. New ones follow. */
export function inSteadyOrder(shown: FollowedSeries[], fresh: FollowedSeries[]): FollowedSeries[] {
  const places = new Map(shown.map(({ id }, place) => [id, place]));
  const placeOf = ({ id }: FollowedSeries): number => places.get(id) ?? shown.length;
  return fresh.toSorted((one, other) => placeOf(one) - placeOf(other));
}
