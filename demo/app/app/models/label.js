import Model, { attr } from '@warp-drive/legacy/model';

export default class Label extends Model {
  @attr('string') name;
}
