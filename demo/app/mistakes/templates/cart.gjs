import ShoppingCart from '../components/shopping-cart.gjs';

<template><ShoppingCart /></template>
