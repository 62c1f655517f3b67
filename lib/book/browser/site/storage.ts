// What the browser keeps for the reader. It may refuse, as in a private window, and the page must work all the same.

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`ionobook ${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** With no text, forgets it. Gives whether that worked. */
export function keep(key: string, text?: string): boolean {
  try {
    if (text === undefined) localStorage.removeItem(`ionobook ${key}`);
    else localStorage.setItem(`ionobook ${key}`, text);
    return true;
  } catch {
    return false;
  }
}
