#!/usr/bin/env perl
# Uses the sandbox through Flickr::API, a client that is not ours, with both kinds of signing.
# Usage: flickr_api.pl PATH-OF-vitrine-sandbox
use strict;
use warnings;

use Carp       qw(croak);
use File::Temp ();
use Flickr::API;
use Flickr::API::Upload;
use IPC::Open2 qw(open2);
use JSON::PP   qw(decode_json);
use LWP::UserAgent;
use Test::More;

my $sandbox = open2( my $output, my $input, $ARGV[0], '--json' );
END { kill 'TERM', $sandbox if $sandbox }

my $origin   = decode_json( scalar <$output> )->{flickr};
my $services = "$origin/services";
my $browser  = LWP::UserAgent->new;
my $awkward  = q{a+b &c=%41 ~*'(1)};

sub client {
    my (%keys) = @_;
    my $page = $keys{api_key} ? 'auth/' : 'oauth/authorize';
    return Flickr::API->new(
        {   rest_uri   => "$services/rest/",
            upload_uri => "$services/upload/",
            auth_uri   => "$services/$page",
            %keys,
        }
    );
}

# Presses "Allow" on a sign-in page, and returns the code that it shows.
sub allow {
    my ($page) = @_;
    my $reply  = $browser->post( $page, { decision => 'allow' } );
    my ($code) = $reply->content =~ /id="code">([^<]+)/xms;
    return $code // croak 'No code: ' . $reply->status_line;
}

sub held {
    return decode_json( $browser->get("$origin/sandbox/state")->content );
}

sub reply_to {
    my ( $api, $method, %arguments ) = @_;
    return $api->execute_method( "flickr.$method", \%arguments )->as_hash;
}

sub check_old_signing {
    my %keys = ( api_key => 'practice-key', api_secret => 'practice-secret' );
    my $api  = client(%keys);
    is reply_to( $api, 'test.echo', text => $awkward )->{text}, $awkward, 'api_sig: echo';

    my $frob = reply_to( $api, 'auth.getFrob' )->{frob};
    allow( $api->request_auth_url( 'write', $frob ) );
    is $api->flickr_access_token($frob), 'ok',    'api_sig: a frob gives a token';
    is $api->api_permissions,            'write', 'api_sig: it may write';

    my $file = File::Temp->new( SUFFIX => '.gif' );
    print {$file} "GIF89a\1\0\1\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\1\0\1\0\0\2\2D\1\0;";
    close $file or croak "Cannot write $file";
    my $sent  = $api->upload( { photo => "$file", title => $awkward, description => 'Quay' } );
    my $photo = $sent->as_hash->{photoid};
    is_deeply [ @{ held()->{photos}[0] }{qw(id title)} ], [ $photo, $awkward ], 'api_sig: upload';

    my $wrong = client( %keys, api_secret => 'wrong' );
    my $reply = $wrong->execute_method( 'flickr.test.login', { auth_token => $api->{token} } );
    is $reply->error_code, 96, 'api_sig: a wrong secret is refused';
    return $photo;
}

sub check_oauth {
    my ($photo) = @_;
    my %keys    = ( consumer_key => 'practice-key', consumer_secret => 'practice-secret' );
    my $api     = client(%keys);
    is reply_to( $api, 'test.echo', text => $awkward )->{text}, $awkward, 'OAuth: echo';

    my %first = ( request_token_url => "$services/oauth/request_token", callback => 'oob' );
    is $api->oauth_request_token( \%first ), 'ok', 'OAuth: request token';
    my $page    = $api->oauth_authorize_uri( { perms => 'write' } );
    my ($token) = $page =~ /oauth_token=([^&]+)/xms;
    my %final   = ( access_token_url => "$services/oauth/access_token", token => $token );
    is $api->oauth_access_token( { %final, verifier => allow($page) } ), 'ok', 'OAuth: access token';
    is $api->api_permissions, 'write', 'OAuth: it may write';
    is reply_to( $api, 'test.login' )->{user}{username},       'Practice Library', 'OAuth: login';
    is reply_to( $api, 'prefs.getPrivacy' )->{person}{privacy}, 1,                 'OAuth: privacy';
    reply_to( $api, 'photos.setMeta', photo_id => $photo, title => "New $awkward" );
    is held()->{photos}[0]{title}, "New $awkward", 'OAuth: a write';

    my %saved = $api->export_config;
    for my $secret (qw(consumer_secret token_secret)) {
        client( %saved, $secret => 'wrong' )->execute_method('flickr.test.login');
        is held()->{requests}[-1]{outcome}, 'error signature_invalid',
            "OAuth: a wrong $secret is refused";
    }
    return;
}

check_oauth( check_old_signing() );
done_testing;
