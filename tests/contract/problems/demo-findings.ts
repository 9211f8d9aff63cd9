/** The findings of the demo's `/mistakes/` page that need no recording. */
export const findingsAtBoot = [
  'app/services/scrobbler injects service:analytics, which nothing registers',
  'The relationship label.bestSeller is to albun, and there is no such model',
  'Nothing resolves app/routes/artist. The route artists wants app/routes/artists',
  'Nothing resolves app/routes/user_profile. The route user-profile wants app/routes/user-profile',
  'No route uses the template app/templates/albums/index',
  'No URL reaches the route help: faq takes /help',
];
