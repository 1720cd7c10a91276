export const formhandlerRoutes = (context, next) => next();
