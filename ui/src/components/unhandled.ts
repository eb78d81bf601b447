/** For the last branch of a choice in markup: the type check fails here until every case has a branch of its own. */
export function unhandled(choice: never): never {
  throw new Error(`No branch for ${JSON.stringify(choice)}`);
}
