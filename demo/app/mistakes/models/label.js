import Model, { belongsTo } from '@warp-drive/legacy/model';

export default class Label extends Model {
  // Mistake: the model is named album.
  @belongsTo('albun', { async: true, inverse: null }) bestSeller;
}
