/** A page has no memory that threads share, which waiting for one would need. */
export function blockingAsker<Question, Answer>(
  _file: string,
): ((question: Question) => { answer: Answer } | { failure: string }) | undefined {
  return undefined;
}
