import WelcomeBanner from '../components/welcome-banner.gjs';

<template><WelcomeBanner @user={{null}} /></template>
