// The one program that every service runs. Its plan names the layer.
import { serve } from '@septet/runtime';
import { loadService } from './services.ts';

void serve(loadService);
