import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { directivesFile } from './directives-file';

writeFileSync(join(__dirname, '../directives.graphql'), directivesFile());
