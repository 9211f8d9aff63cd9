/** The findings of the demo's `/mistakes/` page that need no recording. */
export const findingsAtBoot = [
  'app/services/scrobbler injects service:analytics, which nothing registers',
  'The relationship label.bestSeller is to albun, and there is no such model',
  'Nothing resolves app/routes/artist. The route artists wants app/routes/artists',
  'Nothing resolves app/routes/user_profile. The route user-profile wants app/routes/user-profile',
  'No route uses the template app/templates/albums/index',
  'No URL reaches the route help: faq takes /help',
];

/** The findings on `/mistakes/cart` after a click on its button. */
export const cartFindings = [
  '<CartStatus> shows "One album", but this.status of <ShoppingCart> is "Several albums"',
  '<ShoppingCart> shows 1 item, but this.albums has 2',
  '<ShoppingCart> shows 12, but this.total is 21',
  '<ShoppingCart> shows 2, but this.delivery.days is 3',
];

export const listenerFindings = [
  'outlet listener reads @model.frist_name, which does not exist: @model.first_name does',
  'outlet listener reads @controller.plan, which does not exist: only route:listener has plan',
];
