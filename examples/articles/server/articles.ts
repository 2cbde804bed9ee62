export interface StoredArticle {
  id: number;
  author: string;
  title: string;
  body: string;
  tags: string[];
  links: { label: string; url: string }[];
  fans: Set<string>;
}

const SAMPLES: [author: string, title: string, body: string, tag: string, fans: string[]][] = [
  ['baker', 'A starter that survives a holiday', 'Feed it, chill it, and go.', 'food', ['cyclist']],
  [
    'cyclist',
    'Mending a tube by the road',
    'Find the thorn before the hole.',
    'travel',
    ['baker', 'gardener'],
  ],
  ['gardener', 'Tomatoes on a north wall', 'Plant something else.', 'garden', []],
];

/** The database, which lasts as long as the process. */
export const articles: StoredArticle[] = SAMPLES.map(([author, title, body, tag, fans], index) => ({
  id: index + 1,
  author,
  title,
  body,
  tags: [tag],
  links: [],
  fans: new Set(fans),
}));

/** An article as a user, or a visitor, sees it. */
export function viewOf({ fans, ...article }: StoredArticle, user = ''): object {
  const favorited = fans.has(user);
  return { ...article, favorited, otherFans: fans.size - Number(favorited) };
}
