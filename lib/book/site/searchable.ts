/** What the search knows of one section. Its title and text are HTML with no tags. */
export interface Searchable {
  readonly href: string;
  readonly page: string;
  readonly title: string;
  readonly text: string;
}
