import Route from '@ember/routing/route';

export default class PostsPostRoute extends Route {
  model(params) {
    return fixture.shelf.post(this, params.post_id);
  }
}
