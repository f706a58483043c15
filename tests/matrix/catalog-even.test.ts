import { testHalfOfCatalog } from './catalog.ts';

await testHalfOfCatalog(0);
