import { commands, type Preferences } from "../../ipc";

/** From what is saved now, since several sections of Settings each change a part. */
export async function changePreferences(changed: Partial<Preferences>): Promise<void> {
  await commands.savePreferences({ ...(await commands.preferences()), ...changed });
}
