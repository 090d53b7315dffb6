import { tryLibraries } from './libraries.mjs';

tryLibraries();
