export { embedOutsideFiles } from './embed.js';
export { embedPageFonts } from './page-fonts.js';
