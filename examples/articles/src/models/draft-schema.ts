import { z } from 'zod';

export const TAGS = ['food', 'garden', 'travel'];

export const draftSchema = z.object({
  title: z.string().trim().min(1, 'Enter a title.'),
  body: z.string().trim().min(1, 'Write something.'),
  tags: z.array(z.enum(TAGS)),
  links: z.array(
    z.object({
      label: z.string().trim().min(1, 'Enter a label.'),
      url: z.url({ protocol: /^https?$/, error: 'Enter a web address.' }),
    }),
  ),
});
