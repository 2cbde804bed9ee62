import { activateRoots, updateRoots } from 'advanced-element/hydrate';
import './classes.js';

await activateRoots();

// Without JavaScript the link loads the later page. With it, only the board is brought up to date.
const link = document.querySelector<HTMLAnchorElement>('#later')!;
link.addEventListener('click', async (event) => {
  event.preventDefault();
  const url = new URL(link.href);
  await updateRoots(await fetch(url));
  history.replaceState(null, '', url);
  url.searchParams.set('hours', String(Number(url.searchParams.get('hours')) + 6));
  link.href = url.href;
});
