import Route from '@ember/routing/route';

export default class ReviewRoute extends Route {
  model(params) {
    return { id: params.review_id };
  }
}
