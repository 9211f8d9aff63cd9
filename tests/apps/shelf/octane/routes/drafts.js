import Route from '@ember/routing/route';

export default class DraftsRoute extends Route {
  controllerName = 'posts';
  templateName = 'about';
}
