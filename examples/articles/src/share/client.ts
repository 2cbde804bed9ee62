import { activateRoots, registerViewModels } from 'advanced-element/hydrate';
import '../elements/article-card.ts';
import type { ArticleCard } from '../elements/article-card.ts';
import { Article } from '../models/article.ts';
import { rememberUser } from '../models/remember-user.ts';
import { create, services } from '../models/services.ts';

rememberUser(services.session);
registerViewModels({ Article });
await activateRoots({ create });

// The server renders what a visitor sees, so a user's own favorite has to be asked for.
const article = document.querySelector<ArticleCard>('article-card')!.viewModel!;
if (services.session.user) await article.refresh.execute();
