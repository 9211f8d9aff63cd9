export { countText, plural } from '../../extension/text/plural.ts';
