import * as z from 'zod';

/** What the queue's records and the list of received files have in common. */

export const kind = z.enum(['print', 'punch', 'input']);

export const tag = z.object({ name: z.string(), type: z.string(), date: z.string(), device: z.string() }).optional();
