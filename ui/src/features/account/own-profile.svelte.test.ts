import { expect, test } from "vitest";

import { argumentsOf, failing, fakeCore, nothing, pass, slowly } from "../../testing/core";
import { arrival, draftPicture } from "../../testing/samples";
import { OwnProfile } from "./own-profile.svelte";

const BLANK = { name: "", about: "", address: "", website: "" };

async function read(): Promise<OwnProfile> {
  const profile = new OwnProfile();
  await profile.read();
  return profile;
}

test("publishing waits for the first of the dropped pictures, and leaves nothing to publish again", async () => {
  const core = fakeCore({
    own_description: () => BLANK,
    choose_avatar: slowly(500, () => draftPicture("face")),
    abandon: nothing,
    describe_self: () => [],
  });
  const profile = await read();
  expect(profile.isChanged).toBe(false);
  profile.typed.name = "Coast pictures";
  profile.takePicture([arrival(1), arrival(2)]);
  void profile.publish();
  await pass(500);
  expect(argumentsOf(core.abandon)).toEqual([{ token: 2 }]);
  expect(argumentsOf(core.describe_self)).toEqual([
    { shown: BLANK, typed: { ...BLANK, name: "Coast pictures" }, withAvatar: true },
  ]);
  expect(profile.isChanged).toBe(false);
});

test("what could not be published is kept for another try", async () => {
  fakeCore({
    own_description: () => BLANK,
    choose_avatar: () => draftPicture("face"),
    describe_self: failing("No media server answered."),
  });
  const profile = await read();
  profile.takePicture([arrival(1)]);
  await expect(profile.publish()).rejects.toMatchObject({ code: "network" });
  expect([profile.isChanged, profile.avatar?.id]).toEqual([true, "face"]);
});
